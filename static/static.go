// Package static holds the pages' own scripts, style sheets and pictures.
package static

import "embed"

// Files are served under /static/. The third-party files of lib/ are not among them.
//
//go:embed css geo img js
var Files embed.FS
