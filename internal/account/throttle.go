package account

import (
	"net/netip"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"golang.org/x/time/rate"
)

// throttle limits failed sign-ins. The tight limit is on a name from one address, so that a
// stranger's guesses do not lock its owner out; looser ones catch many names or many addresses.
type throttle struct {
	mu       sync.Mutex
	limiters *simplelru.LRU[[2]string, *rate.Limiter]
}

func newThrottle() *throttle {
	limiters, _ := simplelru.NewLRU[[2]string, *rate.Limiter](50_000, nil) // The size is positive.
	return &throttle{limiters: limiters}
}

// try counts a sign-in as failed before it is checked, so that many at once gain nothing. Calling
// forgive takes that back.
func (t *throttle) try(now time.Time, name, address string) (forgive func(), ok bool) {
	address = network(address)
	t.mu.Lock()
	defer t.mu.Unlock()
	var taken []*rate.Reservation
	forgive = func() {
		for _, reservation := range taken {
			reservation.CancelAt(now)
		}
	}
	for _, limit := range []struct {
		key   [2]string
		burst int
		every time.Duration
	}{
		{[2]string{"", address}, 30, 10 * time.Second},
		{[2]string{name, address}, 5, time.Minute},
		{[2]string{name, ""}, 50, 10 * time.Second},
	} {
		limiter, known := t.limiters.Get(limit.key)
		if !known {
			limiter = rate.NewLimiter(rate.Every(limit.every), limit.burst)
			t.limiters.Add(limit.key, limiter)
		}
		if limiter.TokensAt(now) < 1 {
			forgive()
			return nil, false
		}
		taken = append(taken, limiter.ReserveN(now, 1))
	}
	return forgive, true
}

// network widens an IPv6 address to its /64, all of which one host may hold.
func network(address string) string {
	if ip, err := netip.ParseAddr(address); err == nil && ip.Unmap().Is6() {
		return netip.PrefixFrom(ip, 64).Masked().String()
	}
	return address
}
