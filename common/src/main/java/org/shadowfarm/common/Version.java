package org.shadowfarm.common;

import java.util.Objects;

/** The program's version, as stored files record it. */
public final class Version {
    public static final String CURRENT =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");

    private Version() {}
}
