// Precompile compiles HiGHS into the user's cache, so that the first plan on this machine need not
// spend the time and memory.
package main

import (
	"context"
	"log"

	"github.com/estafet/estafet/solver/internal/highs"
)

func main() {
	if err := highs.Ready(context.Background()); err != nil {
		log.Fatal(err)
	}
}
