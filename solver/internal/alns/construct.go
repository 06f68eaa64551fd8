package alns

import (
	"context"

	"github.com/estafet/estafet/solver/internal/routes"
)

// construct inserts every absent job, each as an edit of its own, so that the solution is sound
// whenever the context ends. It reports whether every job had its turn.
func (w *walker) construct(ctx context.Context) bool {
	waiting := w.TakeAbsent()
	shuffle(w, waiting)
	for k, j := range waiting {
		if k%32 == 31 && ctx.Err() != nil {
			for _, left := range waiting[k:] {
				w.Leave(left)
			}
			return false
		}
		if !w.place(j, w.Insert) && !w.place(j, w.InsertAlone) {
			w.Leave(j)
		}
	}
	w.Recentre()
	return true
}

func (w *walker) place(j int32, insert func(int32, int64) bool) bool {
	w.Begin()
	if insert(j, routes.Never) && w.Valid() {
		w.Commit()
		return true
	}
	w.Rollback()
	w.BikeOf[j] = routes.Nowhere
	return false
}
