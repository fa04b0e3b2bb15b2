package org.shadowfarm.slurm;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.vulkan.DeviceInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds a job's GPUs among Vulkan's devices. SLURM names them by number, Vulkan ignores those numbers and has an order of
 * its own, so each number is first turned into a UUID or a PCI address.
 *
 * <p>The numbers count, in PCI order, the GPUs that the job can see. Where a cgroup hides the others they start at 0 for
 * every job, and nvidia-smi and Vulkan are blind to the same ones; so one rule serves nodes with and without cgroups.
 */
final class AllottedGpus {
    private static final Logger LOG = LoggerFactory.getLogger(AllottedGpus.class);

    /** The last two count all of a node's GPUs, hidden or not, and serve where a site has switched off the others. */
    private static final List<String> VARIABLES = List.of(
            "CUDA_VISIBLE_DEVICES",
            "ROCR_VISIBLE_DEVICES",
            "ZE_AFFINITY_MASK",
            "GPU_DEVICE_ORDINAL",
            "SLURM_STEP_GPUS",
            "SLURM_JOB_GPUS");

    private static final String REMEDY = " To use some device anyway, name it with --device or the setting 'device'.";

    private final Programs programs;
    private final List<String> ids;
    private final int count;
    private final String evidence;

    /** A GPU that the job can see. Two drivers may each make a Vulkan device of it. */
    private record Card(String label, Predicate<DeviceInfo> is) {}

    AllottedGpus(Map<String, String> environment, Programs programs) {
        this.programs = programs;
        Optional<String> variable = VARIABLES.stream()
                .filter(name -> !environment.getOrDefault(name, "").matches("|NoDevFiles|-1"))
                .findFirst();
        ids = variable.map(environment::get)
                .map(list -> List.of(list.strip().split("\\s*,\\s*")))
                .orElse(List.of());
        String onNode = environment.getOrDefault("SLURM_GPUS_ON_NODE", "");
        count = ids.isEmpty() && onNode.matches("\\d{1,4}") ? Integer.parseInt(onNode) : ids.size();
        evidence = variable.map(name -> name + "=" + environment.get(name)).orElse("SLURM_GPUS_ON_NODE=" + onNode);
    }

    boolean any() {
        return count > 0;
    }

    /** At least one device, or the error that says why none is known to be the job's. */
    List<DeviceInfo> among(List<DeviceInfo> devices) {
        List<DeviceInfo> gpus =
                devices.stream().filter(device -> !device.software()).toList();
        if (gpus.isEmpty()) {
            throw ShadowfarmException.failed(
                    "SLURM gave this job a GPU (" + evidence + "), but Vulkan has only the software"
                            + " device here: the node lacks the vendor's Vulkan driver, or VK_ICD_FILENAMES must name its ICD file."
                            + " To render on the CPU anyway, give --device llvmpipe, or device = \"llvmpipe\" in the job file.");
        }
        List<Card> own = cards(gpus);
        String labels = own.stream().map(Card::label).collect(Collectors.joining(", "));
        List<DeviceInfo> found = gpus.stream()
                .filter(gpu -> own.stream().anyMatch(card -> card.is.test(gpu)))
                .toList();
        if (found.isEmpty()) {
            throw ShadowfarmException.failed(
                    "SLURM gave this job " + labels + " (" + evidence + "), which is not among Vulkan's"
                            + " devices. Its driver may lack Vulkan, as a MIG slice does." + REMEDY);
        }
        LOG.info("This job's GPU ({}) is {}.", evidence, labels);
        return found;
    }

    private List<Card> cards(List<DeviceInfo> gpus) {
        if (!ids.isEmpty() && !ids.stream().allMatch(id -> id.matches("\\d{1,4}"))) {
            return ids.stream().map(AllottedGpus::withUuid).toList();
        }
        List<Card> visible = fromNvidiaSmi().orElseGet(() -> inPciOrder(gpus));
        if (visible.size() == count) {
            return visible;
        }
        List<Integer> numbers = ids.stream().map(Integer::valueOf).toList();
        if (numbers.isEmpty() || numbers.stream().anyMatch(number -> number >= visible.size())) {
            throw unknown("it sees " + visible.size());
        }
        return numbers.stream().map(visible::get).toList();
    }

    /** CUDA takes the start of a UUID for the whole. */
    private static Card withUuid(String id) {
        String start = id.toLowerCase(Locale.ROOT).replaceFirst("^gpu-", "");
        return new Card(
                id,
                device -> id.startsWith("GPU-")
                        && !start.isEmpty()
                        && device.uuid().startsWith(start));
    }

    /** It lists NVIDIA's cards in SLURM's order, also those that Vulkan lacks. */
    private Optional<List<Card>> fromNvidiaSmi() {
        Programs.Answer answer = programs.run("nvidia-smi", "--query-gpu=uuid", "--format=csv,noheader");
        List<Card> cards = answer.out()
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("GPU-"))
                .map(AllottedGpus::withUuid)
                .toList();
        return answer.succeeded() && !cards.isEmpty() ? Optional.of(cards) : Optional.empty();
    }

    /** Beside discrete GPUs, an integrated one is not SLURM's to give out. */
    private List<Card> inPciOrder(List<DeviceInfo> gpus) {
        List<DeviceInfo> discrete = gpus.stream()
                .filter(gpu -> gpu.kind() == DeviceInfo.Kind.DISCRETE)
                .toList();
        List<DeviceInfo> candidates = discrete.isEmpty() ? gpus : discrete;
        if (candidates.stream().map(DeviceInfo::pciAddress).anyMatch(Objects::isNull)) {
            if (candidates.size() != count) {
                throw unknown("the driver gives no PCI addresses");
            }
            return candidates.stream()
                    .map(gpu -> new Card(gpu.name(), gpu::equals))
                    .toList();
        }
        return candidates.stream()
                .flatMap(gpu -> Stream.ofNullable(gpu.pciAddress()))
                .distinct()
                .sorted()
                .map(address -> new Card("PCI " + address, gpu -> address.equals(gpu.pciAddress())))
                .toList();
    }

    private ShadowfarmException unknown(String why) {
        return ShadowfarmException.failed(
                "Cannot tell which GPU SLURM gave this job: " + evidence + ", but " + why + "." + REMEDY);
    }
}
