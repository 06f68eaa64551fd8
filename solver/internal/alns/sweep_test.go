package alns

import (
	"math/rand/v2"
	"testing"

	"github.com/estafet/estafet/solver/internal/randomday"
	"github.com/estafet/estafet/solver/model"
)

// Long rounds would leave a short run no steps to cool in, and van moves keep the other threads waiting.
func TestAVeryLargeDayHasShortRoundsWithFewVanMoves(t *testing.T) {
	p := randomday.New(rand.New(rand.NewPCG(1, 2)), 3, 2*jobsPerPart)
	s := testSearch(t, p, model.Integrated, 1, false)
	s.Threads = 1
	chains := begun(t, s)[:1]
	chains[0].restart(s.Best, lone)
	made, vanMoves := s.round(t.Context(), chains, 0), 0
	for _, record := range chains[0].whole.moves.records {
		vanMoves += record.uses
	}
	if made < jobsPerPart || made > jobsPerPart+10 || vanMoves < 30 || vanMoves > 45 {
		t.Errorf("a round on %d jobs made %d iterations, %d of them van moves", s.in.Jobs(), made, vanMoves)
	}
}
