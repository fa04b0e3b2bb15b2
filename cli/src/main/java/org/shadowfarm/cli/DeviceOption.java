package org.shadowfarm.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.slurm.Allocation;
import org.shadowfarm.vulkan.Device;
import picocli.CommandLine.Option;

/** A mixin for commands that run the network on a Vulkan device. */
final class DeviceOption {
    @Option(
            names = "--device",
            paramLabel = "NAME|INDEX|UUID",
            description = "The Vulkan device (default: the GPU that SLURM gave, else the best).")
    @Nullable
    String name;

    Device open() {
        return Device.open(Allocation.current().device(Optional.ofNullable(name)));
    }
}
