package org.shadowfarm.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shadowfarm.cli.Launcher.Run;
import org.shadowfarm.jobs.Samples;

/** A real SLURM of one node on free loopback ports, with two make-believe GPUs and no accounting database. */
final class TestCluster {
    static final int MAX_ARRAY_SIZE = 3;

    private static final String CONFIGURATION = """
            ClusterName=test
            SlurmctldHost=$HOST($ADDRESS)
            SlurmctldPort=%d
            SlurmdPort=%d
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser=$USER
            SlurmdUser=$USER
            AuthInfo=socket=$HOME/munge.socket
            StateSaveLocation=$HOME/state
            SlurmdSpoolDir=$HOME/spool
            SlurmctldPidFile=$HOME/slurmctld.pid
            SlurmdPidFile=$HOME/slurmd.pid
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU_Memory
            DefMemPerCPU=1000
            SlurmdParameters=config_overrides
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            ReturnToService=2
            MaxArraySize=%d
            GresTypes=gpu
            NodeName=$HOST NodeAddr=$ADDRESS CPUs=8 RealMemory=32000 Gres=gpu:2
            PartitionName=main Nodes=ALL Default=YES MaxTime=INFINITE State=UP
            """;

    private final Launcher launcher;
    private final Path home;
    private final List<Run> daemons = new ArrayList<>();
    private List<String> wrapper = List.of();
    private boolean up;

    /** From now on, whatever the launcher starts talks to this cluster and no other. */
    TestCluster(Launcher launcher, Path home) {
        this.launcher = launcher;
        this.home = home;
        launcher.environment.put("SLURM_CONF", home.resolve("slurm.conf").toString());
        launcher.environment.merge("PATH", ":/usr/sbin", String::concat);
    }

    /** Returns once a job has run. Root has no excuse; for other users a failure skips the tests. */
    void start() throws Exception {
        try {
            configure();
            call("mungekey", "--create", "--keyfile", home.resolve("munge.key"));
            daemon(
                    "munged",
                    "--foreground",
                    "--force",
                    "--socket",
                    home.resolve("munge.socket"),
                    "--key-file",
                    home.resolve("munge.key"),
                    "--pid-file",
                    home.resolve("munge.pid"),
                    "--seed-file",
                    home.resolve("munge.seed"));
            daemons.get(0).runsUntil(() -> Files.exists(home.resolve("munge.socket")));
            daemon("slurmctld", "-D");
            daemon("slurmd", "-D");
            Launcher.await(
                    "the node is idle",
                    () -> daemons.stream().anyMatch(daemon -> !daemon.process().isAlive())
                            || call("sinfo", "--noheader", "--format=%T").equals("idle"));
            call("timeout", "120", "sbatch", "--wait", "--output=/dev/null", "--wrap=true");
            up = true;
        } catch (AssertionError | IOException failure) {
            StringBuilder story = new StringBuilder(String.valueOf(failure.getMessage()));
            for (Run daemon : daemons) {
                story.append('\n').append(daemon.err());
            }
            if (isRoot() && !wrapper.isEmpty()) {
                throw new AssertionError("SLURM did not start: " + story, failure);
            }
            Privileges.lacking("the tests on a real SLURM", "This user cannot start one: " + story);
        }
    }

    private static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    private void configure() throws Exception {
        // The daemons listen at the address of their host's name, so they get a name of their own where that is
        // allowed.
        List<String> renamed = Stream.of(
                        "unshare",
                        "--uts",
                        isRoot() ? "" : "--map-current-user",
                        isRoot() ? "" : "--keep-caps",
                        "sh",
                        "-c",
                        "hostname localhost && exec \"$@\"",
                        "-")
                .filter(word -> !word.isEmpty())
                .toList();
        if (launcher.command(Stream.concat(renamed.stream(), Stream.of("true")).toArray())
                        .status()
                == 0) {
            wrapper = renamed;
        }
        String host = wrapper.isEmpty() ? call("hostname", "--short") : "localhost";
        InetAddress address = InetAddress.getByName(
                call("getent", "--service=files", "ahostsv4", host).split("\\s", -1)[0]);
        if (!address.isLoopbackAddress()) {
            throw new IOException("its daemons would listen at " + address + ", which is not loopback");
        }
        try (ServerSocket first = new ServerSocket(0, 1, address);
                ServerSocket second = new ServerSocket(0, 1, address)) {
            Samples.write(
                    home.resolve("slurm.conf"),
                    CONFIGURATION
                            .formatted(first.getLocalPort(), second.getLocalPort(), MAX_ARRAY_SIZE)
                            .replace("$HOST", host)
                            .replace("$ADDRESS", address.getHostAddress())
                            .replace("$USER", System.getProperty("user.name"))
                            .replace("$HOME", home.toString()));
        }
        Samples.write(home.resolve("gres.conf"), "Name=gpu File=/dev/zero\nName=gpu File=/dev/full\n");
        // The plugin for cgroup v2 wants systemd. Before 24.05 there is no way to have none, but that for v1 lies idle.
        int year = Integer.parseInt(call("slurmd", "-V").replaceFirst("(?s)\\D*(\\d+).*", "$1"));
        Samples.write(home.resolve("cgroup.conf"), "CgroupPlugin=" + (year >= 24 ? "disabled" : "cgroup/v1") + "\n");
        Files.createDirectory(home.resolve("state"));
        Files.createDirectory(home.resolve("spool"));
    }

    private void daemon(Object... words) throws IOException {
        daemons.add(launcher.command(Stream.concat(Stream.concat(Stream.of("env"), wrapper.stream()), Stream.of(words))
                .toArray()));
    }

    /** Runs a command that must succeed, and returns what it printed. */
    String call(Object... words) throws IOException, InterruptedException {
        return launcher.command(
                        Stream.concat(Stream.of("env"), Stream.of(words)).toArray())
                .expect(0)
                .out()
                .strip();
    }

    /** Of a job, or a task of an array. */
    String stateOf(String job) throws IOException, InterruptedException {
        return call("squeue", "--noheader", "--states=all", "--format=%T", "--jobs=" + job);
    }

    void awaitState(String job, String state) throws Exception {
        Launcher.await("job " + job + " is " + state, () -> {
            Thread.sleep(100);
            return stateOf(job).equals(state);
        });
    }

    /** Ends its jobs, and then its daemons. */
    void stop() throws Exception {
        if (up) {
            call("scancel", "--partition=main");
            Launcher.await(
                    "the queue is empty", () -> call("squeue", "--noheader").isEmpty());
        }
        for (int last = daemons.size() - 1; last >= 0; last--) {
            daemons.get(last).process().destroy();
            daemons.get(last).status();
        }
    }
}
