package main

import (
	"bytes"
	"io"
	"net"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunsNeverGetMoreThanTheCores(t *testing.T) {
	for _, c := range []struct{ cores, slots, threads, wantSlots, wantThreads int }{
		{1, -1, 0, 1, 1}, {2, -1, 0, 1, 2}, {6, -1, 0, 1, 4}, {16, -1, 0, 4, 4}, {16, -1, 16, 1, 16},
		{2, -1, 1, 2, 1}, {8, 3, 0, 3, 2}, {8, 0, 0, 0, 0},
	} {
		if got, err := shareCores(c.cores, c.slots, c.threads); err != nil || got.Slots != c.wantSlots || got.Threads != c.wantThreads {
			t.Errorf("%+v: %d slots of %d threads, %v", c, got.Slots, got.Threads, err)
		}
	}
	for _, c := range [][3]int{{2, 3, 0}, {2, -1, 3}, {4, 2, 3}, {4, -2, 0}, {4, 1, -1}} {
		if _, err := shareCores(c[0], c[1], c[2]); err == nil {
			t.Errorf("cores, slots and threads %v were accepted", c)
		}
	}
}

func TestOnlyLoopbackGoesWithoutSignIn(t *testing.T) {
	for ip, want := range map[string]bool{"127.0.0.1": true, "::1": true, "0.0.0.0": false, "::": false, "192.0.2.1": false, "": false} {
		if got := onLoopback(&net.TCPAddr{IP: net.ParseIP(ip)}); got != want {
			t.Errorf("onLoopback(%q) = %v", ip, got)
		}
	}
}

func TestServiceCommandsRefuseWrongSettings(t *testing.T) {
	t.Setenv("ESTAFET_DB", filepath.Join(t.TempDir(), "estafet.db"))
	t.Setenv("ESTAFET_ADDR", "127.0.0.1:0")
	t.Setenv("ESTAFET_LOG_FORMAT", "text")
	for args, says := range map[string]string{ //nolint:gosec // Commands that name tokens, not tokens.
		"serve --slots 0":                        "postgres://",
		"serve --threads 9999":                   "cores",
		"serve --max-queue 0":                    "at least 1",
		"serve --max-run-time 25h":               "--max-run-time",
		"serve --log-format xml":                 "xml",
		"serve --trusted-proxy nginx":            "nginx",
		"serve --public-url estafet.example":     "public URL",
		"serve --public-url https://a.example/b": "public URL",
		"serve --tile-url tiles":                 "tile URL",
		"serve --osrm-van file:///roads":         "--osrm-van",
		"worker":                                 "postgres://",
		"user add depot --role admin":            "read-only",
		"user token nobody":                      `no account "nobody"`,
		"user revoke nobody 1":                   "no token",
		"user delete depot":                      "unknown command",
	} {
		var stderr bytes.Buffer
		if code := run(t.Context(), strings.Fields(args), io.Discard, &stderr); code != exitRefused || !strings.Contains(stderr.String(), says) {
			t.Errorf("%s: exit code %d with %q, want %q", args, code, &stderr, says)
		}
	}
	t.Setenv("ESTAFET_MAX_PARCELS", "many")
	var stderr bytes.Buffer
	if code := run(t.Context(), []string{"serve"}, io.Discard, &stderr); code != exitRefused || !strings.Contains(stderr.String(), "ESTAFET_MAX_PARCELS") {
		t.Errorf("exit code %d with %q", code, &stderr)
	}
}
