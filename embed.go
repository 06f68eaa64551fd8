// Package estafet embeds the third-party files of the module, which only a package at its root can
// reach. The planner itself is package solver.
package estafet

import "embed"

// ThirdParty holds the npm manifest, its lock and whatever make has put in static/lib. It is
// exported for internal/npm alone, and its contents may change with any release.
//
//go:embed package.json package-lock.json static/lib
var ThirdParty embed.FS
