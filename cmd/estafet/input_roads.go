package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/estafet/estafet/data"
	"github.com/estafet/estafet/geo"
	"github.com/estafet/estafet/solver/model"
)

// roadFlags name where travel times come from. An echelon with neither flag travels in straight lines.
type roadFlags struct {
	osrmVan, osrmBike, matrixVan, matrixBike string
	maxSnap                                  float64
}

func (r *roadFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&r.osrmVan, "osrm-van", "", "`URL` of an OSRM server for the vans' road times")
	flags.StringVar(&r.osrmBike, "osrm-bike", "", "`URL` of an OSRM server for the bikes' road times")
	flags.Float64Var(&r.maxSnap, "max-snap", geo.DefaultMaxSnap, "`metres` that a site may lie from OSRM's nearest road")
	flags.StringVar(&r.matrixVan, "matrix-van", "", "`file` with the vans' travel times")
	flags.StringVar(&r.matrixBike, "matrix-bike", "", "`file` with the bikes' travel times")
	cmd.MarkFlagsMutuallyExclusive("osrm-van", "matrix-van")
	cmd.MarkFlagsMutuallyExclusive("osrm-bike", "matrix-bike")
}

// apply returns the day with the travel times that the flags ask for.
func (r *roadFlags) apply(cmd *cobra.Command, p *model.Problem) (*model.Problem, error) {
	vanFile, vanFileErr := loadMatrix(cmd, r.matrixVan)
	bikeFile, bikeFileErr := loadMatrix(cmd, r.matrixBike)
	van, vanErr := r.server("--osrm-van", r.osrmVan, p)
	bike, bikeErr := r.server("--osrm-bike", r.osrmBike, p)
	if err := errors.Join(vanFileErr, bikeFileErr, vanErr, bikeErr); err != nil {
		return nil, refuse(err)
	}
	p, err := data.WithMatrices(p, vanFile, bikeFile)
	if err != nil {
		return nil, refuse(err)
	}
	const steps = 10
	return geo.FetchRoads(cmd.Context(), p, van, bike, func(done, total int) {
		if done == 0 || done*steps/total > (done-1)*steps/total {
			fmt.Fprintf(cmd.ErrOrStderr(), "road times: %d of %d blocks\n", done, total)
		}
	})
}

func (r *roadFlags) server(flag, url string, p *model.Problem) (*geo.OSRM, error) {
	if url == "" {
		return nil, nil
	}
	server := &geo.OSRM{URL: url, MaxSnap: r.maxSnap}
	switch err := server.Validate(); {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", flag, err)
	case !p.Frame.OnEarth():
		return nil, fmt.Errorf("%s: this day lies on a plain plane, so it has no roads", flag)
	case r.maxSnap > 0:
		return server, nil
	}
	return nil, fmt.Errorf("--max-snap %v: it must be above zero", r.maxSnap)
}

func loadMatrix(cmd *cobra.Command, path string) (*data.File, error) {
	if path == "" {
		return nil, nil
	}
	files, err := loadFiles(cmd, data.MaxMatrixBytes, path)
	if err != nil {
		return nil, err
	}
	return &files[0], nil
}
