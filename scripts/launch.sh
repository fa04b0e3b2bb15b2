# shellcheck shell=bash
# Starts the JVM in an environment fit for a laptop or a compute node. The launchers of a checkout and of the package
# source this file, and call:
#
#     launch LAUNCHER JAVA CLASS_PATH [ARGUMENT...]
#
# LAUNCHER is the absolute path by which batch scripts call shadowfarm. CLASS_PATH should begin with the folder of LWJGL's
# unpacked libraries, which then load with no temporary copy and no file lock.

# Prints the CPUs that SLURM gave this job, or nothing.
allotted_cpus() {
    [[ -z ${SLURM_JOB_ID:-} ]] || echo "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-}}"
}

# Prints the MiB that SLURM gave this job, or 0. Where no cgroup enforces them, Java would see the whole node's.
allotted_memory() {
    if [[ -z ${SLURM_JOB_ID:-} ]]; then
        echo 0
    elif [[ -n ${SLURM_MEM_PER_GPU:-} ]]; then
        echo $((SLURM_MEM_PER_GPU * ${SLURM_GPUS_ON_NODE:-1}))
    elif [[ -n ${SLURM_MEM_PER_CPU:-} ]]; then
        echo $((SLURM_MEM_PER_CPU * ${SLURM_CPUS_ON_NODE:-1}))
    else
        echo "${SLURM_MEM_PER_NODE:-0}"
    fi
}

# True if a program may be written to this folder and run from there: a noexec mount fails the test for -x.
allows_programs() {
    local probe status=0
    probe=$(mktemp --tmpdir="$1" .shadowfarm.XXXXXXXX 2>/dev/null) || return
    chmod u+x "$probe" && [[ -x $probe ]] || status=1
    rm -f "$probe"
    return $status
}

# Prints a temporary folder from which libraries can be loaded. Failing that it prints /tmp, which does for a worker.
temporary_folder() {
    local folder cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/shadowfarm
    for folder in "${TMPDIR:-/tmp}" /tmp /var/tmp "$cache"; do
        [[ $folder != "$cache" ]] || mkdir -p "$cache" 2>/dev/null || continue
        allows_programs "$folder" && echo "$folder" && return
    done
    echo /tmp
}

# Drivers lock their shader caches, which by default are in the home folder that all nodes share.
keep_shader_caches_in() {
    local cache=$1/shadowfarm-shaders-$UID
    mkdir -m 700 "$cache" 2>/dev/null || true
    if [[ -d $cache && -O $cache && ! -L $cache ]]; then
        export MESA_SHADER_CACHE_DIR=${MESA_SHADER_CACHE_DIR:-$cache}
        export __GL_SHADER_DISK_CACHE_PATH=${__GL_SHADER_DISK_CACHE_PATH:-$cache}
    else
        export MESA_SHADER_CACHE_DISABLE=true __GL_SHADER_DISK_CACHE=0
    fi
}

launch() {
    local launcher=$1 java=$2 class_path=$3
    shift 3

    # Java 17 reads file names in the locale's encoding, and batch jobs often have no locale.
    [[ $(locale charmap 2>/dev/null) == UTF-8 ]] || export LC_ALL=C.UTF-8
    export OPT_OUT_TRACKING=true ORT_DISABLE_TELEMETRY=1
    # A forwarded display, or Mesa's layer that looks for one, can hide or reorder the GPUs.
    unset DISPLAY WAYLAND_DISPLAY
    export NODEVICE_SELECT=1

    local temporary cpus memory
    temporary=$(temporary_folder)
    cpus=$(allotted_cpus)
    memory=$(allotted_memory)
    [[ -z ${SLURM_JOB_ID:-} ]] || keep_shader_caches_in "$temporary"

    # Java's performance counters are a locked file in /tmp.
    local options=(-XX:-UsePerfData "-Djava.io.tmpdir=$temporary" "-Dshadowfarm.launcher=$launcher")
    if [[ -n $cpus ]]; then
        options+=("-XX:ActiveProcessorCount=$cpus")
        export LP_NUM_THREADS=${LP_NUM_THREADS:-$cpus}
    fi
    # Half of the memory is heap. The rest is for the driver, the staging buffers and libtorch.
    if ((memory > 0)); then
        options+=("-Xmx$((memory / 2))m")
    else
        options+=(-XX:MaxRAMPercentage=50)
    fi
    [[ ! -t 2 ]] || options+=(-Dshadowfarm.terminal=true)

    # A script's background commands start with INT ignored, and Java would then refuse to handle it.
    local command=("$java") extra
    if [[ $(trap -p INT) == "trap -- '' SIGINT" ]] && env --default-signal=INT true 2>/dev/null; then
        command=(env --default-signal=INT "$java")
    fi
    read -ra extra <<<"${SHADOWFARM_JAVA_OPTS:-}"
    exec "${command[@]}" "${options[@]}" ${extra[@]+"${extra[@]}"} -cp "$class_path" org.shadowfarm.cli.Main "$@"
}
