package reading

import (
	"context"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/sync/singleflight"
)

// Cache keeps the most recently used of some values that never change, and makes each only once
// however many ask for it at the same time.
type Cache[V any] struct {
	values *lru.Cache[string, V]
	making singleflight.Group
}

// NewCache returns a cache of size values.
func NewCache[V any](size int) *Cache[V] {
	values, _ := lru.New[string, V](max(1, size)) // Only a size below one is an error.
	return &Cache[V]{values: values}
}

// Get returns the value of key, calling load if need be. Failures are not kept.
func (c *Cache[V]) Get(ctx context.Context, key string, load func(context.Context) (V, error)) (V, error) {
	if value, ok := c.values.Get(key); ok {
		return value, nil
	}
	made, err, _ := c.making.Do(key, func() (any, error) {
		// Others may be waiting for the value, so the first caller's leaving must not end the work.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Minute)
		defer cancel()
		value, err := load(ctx)
		if err == nil {
			c.values.Add(key, value)
		}
		return value, err
	})
	value, _ := made.(V)
	return value, err
}
