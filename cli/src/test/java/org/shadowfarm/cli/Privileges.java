package org.shadowfarm.cli;

import static org.junit.jupiter.api.Assumptions.abort;

/** For tests that this user may not be allowed to set up. */
final class Privileges {
    private Privileges() {}

    /** Skips the test, loudly. With CI set it fails instead. */
    static void lacking(String what, String why) {
        if (System.getenv("CI") != null) {
            throw new AssertionError("In CI, " + what + " must run: " + why);
        }
        String rule = "!".repeat(100);
        System.err.printf("%s%n!!! NOT TESTED: %s did not run.%n!!! %s%n%s%n", rule, what, why.strip(), rule);
        abort(what + " did not run");
    }
}
