package org.shadowfarm.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.vulkan.DeviceInfo;
import org.shadowfarm.vulkan.DeviceInfo.Kind;

/** On made-up nodes whose cards, in PCI order, are A, B and C, and which Vulkan lists in another order. */
class AllocationTest {
    private static final DeviceInfo C = device(0, "Acme C", Kind.DISCRETE, "cccc-3", "0000:af:00.0");
    private static final DeviceInfo A = device(1, "Acme A", Kind.DISCRETE, "aaaa-1", "0000:3b:00.0");
    private static final DeviceInfo B = device(2, "Acme B", Kind.DISCRETE, "bbbb-2", "0000:5e:00.0");
    private static final DeviceInfo ONBOARD = device(3, "Onboard", Kind.INTEGRATED, "1111-4", "0000:00:02.0");
    private static final DeviceInfo SOFTWARE = device(4, "llvmpipe", Kind.SOFTWARE, "0000-0", null);
    private static final List<DeviceInfo> NODE = List.of(C, A, B, ONBOARD, SOFTWARE);

    private final List<List<String>> commands = new ArrayList<>();
    private Programs.Answer answer = new Programs.Answer(127, "", "not on the PATH");

    private static DeviceInfo device(int index, String name, Kind kind, String uuid, String pci) {
        return new DeviceInfo(index, name, kind, uuid, pci, "driver", 1 << 30, true, true, true, null);
    }

    private Allocation job(String variables) {
        Map<String, String> environment = new HashMap<>(Map.of("SLURM_JOB_ID", "7"));
        Stream.of(variables.split(" ", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> environment.put(pair[0], pair[1]));
        return new Allocation(environment, (command, hidden) -> {
            commands.add(command);
            return answer;
        });
    }

    private DeviceInfo choice(String variables, String named, List<DeviceInfo> devices) {
        return job(variables).device(Optional.ofNullable(named)).choose(devices);
    }

    private void nvidiaSmiLists(DeviceInfo... cards) {
        answer = new Programs.Answer(
                0, Stream.of(cards).map(card -> "GPU-" + card.uuid() + "\n").collect(Collectors.joining()), "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CUDA_VISIBLE_DEVICES=0 SLURM_JOB_GPUS=0|Acme A
            CUDA_VISIBLE_DEVICES=1 SLURM_JOB_GPUS=1|Acme B
            CUDA_VISIBLE_DEVICES=0,1|Acme A
            ROCR_VISIBLE_DEVICES=1|Acme B
            SLURM_JOB_GPUS=1|Acme B
            CUDA_VISIBLE_DEVICES=GPU-bbbb|Acme B
            SLURM_GPUS_ON_NODE=3|Acme C
            """)
    void withoutCgroupsANumberCountsInPciOrderAndNotInVulkans(String variables, String name) {
        assertThat(choice(variables, null, NODE).name()).isEqualTo(name);
        nvidiaSmiLists(A, B, C);
        assertThat(choice(variables, null, NODE).name()).isEqualTo(name);
    }

    @Test
    void underACgroupNumbersStartAgainAmongTheVisibleCards() {
        assertThat(choice("ROCR_VISIBLE_DEVICES=0 SLURM_JOB_GPUS=1", null, List.of(B, ONBOARD, SOFTWARE)))
                .isEqualTo(B);
        assertThat(choice("SLURM_JOB_GPUS=1", null, List.of(B, SOFTWARE))).isEqualTo(B);
        // Even if Vulkan were to list cards that the cgroup closes off.
        nvidiaSmiLists(B);
        assertThat(choice("CUDA_VISIBLE_DEVICES=0 SLURM_JOB_GPUS=1", null, NODE))
                .isEqualTo(B);
    }

    @Test
    void aCardWithTwoDriversCountsOnce() {
        DeviceInfo again = device(5, "Acme A, other driver", Kind.DISCRETE, "aaaa-9", A.pciAddress());

        assertThat(choice("ROCR_VISIBLE_DEVICES=1", null, List.of(C, A, again, B)))
                .isEqualTo(B);
    }

    @Test
    void theSoftwareDeviceStandsInForAnAllottedGpuOnlyWhenNamed() {
        assertThatThrownBy(() -> choice("CUDA_VISIBLE_DEVICES=0", null, List.of(SOFTWARE)))
                .hasMessageContainingAll("only the software device", "--device llvmpipe");
        assertThat(choice("CUDA_VISIBLE_DEVICES=0", "llvmpipe", NODE)).isEqualTo(SOFTWARE);
        assertThat(choice("CUDA_VISIBLE_DEVICES=NoDevFiles", null, List.of(SOFTWARE)))
                .isEqualTo(SOFTWARE);
    }

    @Test
    void whatCannotBeToldIsRefusedUnlessTheUserNamesADevice() {
        List<DeviceInfo> unaddressed =
                List.of(device(0, "X", Kind.DISCRETE, "1", null), device(1, "Y", Kind.DISCRETE, "2", null));

        assertThatThrownBy(() -> choice("CUDA_VISIBLE_DEVICES=1", null, unaddressed))
                .hasMessageContaining("no PCI addresses");
        assertThatThrownBy(() -> choice("CUDA_VISIBLE_DEVICES=3", null, NODE))
                .hasMessageContaining("CUDA_VISIBLE_DEVICES=3, but it sees 3");
        assertThatThrownBy(() -> choice("SLURM_GPUS_ON_NODE=1", null, NODE))
                .hasMessageContaining("Cannot tell which GPU");
        assertThatThrownBy(() -> choice("CUDA_VISIBLE_DEVICES=MIG-aaaa", null, NODE))
                .hasMessageContaining("not among Vulkan's devices");
        assertThatThrownBy(() -> choice("", null, NODE)).hasMessageContaining("SLURM gave this job no GPU");
        assertThat(choice("CUDA_VISIBLE_DEVICES=1", "Y", unaddressed).name()).isEqualTo("Y");
        assertThat(choice("", "2", NODE)).isEqualTo(B);
    }

    @Test
    void anOnboardGpuDoesNotStandInForACardThatVulkanLacks() {
        nvidiaSmiLists(A);

        assertThatThrownBy(() -> choice("CUDA_VISIBLE_DEVICES=0", null, List.of(ONBOARD, SOFTWARE)))
                .hasMessageContaining("GPU-aaaa-1");
    }

    @Test
    void aNameNeverReachesAnotherJobsGpu() {
        assertThat(choice("CUDA_VISIBLE_DEVICES=1", "acme", NODE)).isEqualTo(B);
        assertThatThrownBy(() -> choice("CUDA_VISIBLE_DEVICES=1", "0", NODE))
                .hasMessageContaining("is not this job's: SLURM gave it device 2");
    }

    @Test
    void outsideAJobTheBestDeviceIsTaken() {
        assertThat(new Allocation(Map.of(), (command, hidden) -> answer)
                        .device(Optional.empty())
                        .choose(NODE))
                .isEqualTo(C);
    }

    @Test
    void aTaskRequeuesItselfAloneAndOnlyIfItHasMadeProgress() {
        Allocation task = job("SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=3");

        assertThatThrownBy(() -> task.requeue(0)).hasMessageContaining("Raise time");
        assertThat(commands).isEmpty();

        answer = new Programs.Answer(1, "", "Requested operation is presently disabled");
        assertThatThrownBy(() -> task.requeue(1)).hasMessageContaining("presently disabled");
        assertThat(commands).containsExactly(List.of("scontrol", "requeue", "7_3"));
    }
}
