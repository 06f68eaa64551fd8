// Package solver plans a day: synchronised van and bike routes at the least cost.
package solver
