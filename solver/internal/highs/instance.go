package highs

import (
	"context"
	"encoding/binary"
	"fmt"

	"github.com/tetratelabs/wazero/api"
)

// instance is a running copy of the module. After its first error every method does nothing, so
// that a sequence of calls needs one test at its end. Nothing is freed: the copy is thrown away.
type instance struct {
	module  api.Module
	exports map[string]string
	err     error
}

// call runs a function of the C API.
func (in *instance) call(ctx context.Context, name string, args ...uint64) uint64 {
	if in.err != nil {
		return 0
	}
	function := in.module.ExportedFunction(in.exports[name])
	if function == nil {
		in.err = fmt.Errorf("this build of HiGHS has no %s", name)
		return 0
	}
	results, err := function.Call(ctx, args...)
	if err != nil {
		in.err = fmt.Errorf("HiGHS failed in %s: %w", name, err)
		return 0
	}
	return results[0]
}

// do runs a function that returns a HighsInt status.
func (in *instance) do(ctx context.Context, name string, args ...uint64) {
	const statusError = -1
	if api.DecodeI32(in.call(ctx, name, args...)) == statusError {
		in.err = fmt.Errorf("HiGHS refused %s", name)
	}
}

// put copies a slice of numbers into the module, and returns its address.
func (in *instance) put(ctx context.Context, numbers any) uint64 {
	encoded, err := binary.Append(nil, binary.LittleEndian, numbers)
	if err != nil {
		in.err = err
	}
	address := api.DecodeU32(in.call(ctx, "malloc", uint64(len(encoded))+1))
	if in.err == nil && (address == 0 || !in.module.Memory().Write(address, encoded)) {
		in.err = fmt.Errorf("HiGHS has no room for %d bytes", len(encoded))
	}
	return uint64(address)
}

func (in *instance) text(ctx context.Context, s string) uint64 {
	return in.put(ctx, append([]byte(s), 0))
}

// get fills a slice of numbers from an address that put returned.
func (in *instance) get(address uint64, numbers any) {
	if in.err != nil {
		return
	}
	encoded, _ := in.module.Memory().Read(api.DecodeU32(address), uint32(binary.Size(numbers)))
	_, in.err = binary.Decode(encoded, binary.LittleEndian, numbers)
}
