package org.shadowfarm.analysis.bias;

/** All that is kept of a frame once its pixels are dropped: its figures, and how well each known fault fits it. */
record Symptoms(
        int number,
        Measurements figures,
        Fingerprint fingerprint,
        Flip flip,
        Shift shift,
        RayOffset rayOffset,
        ContactShadows contactShadows) {
    static Symptoms of(int number, ShadowPair pair, BiasCurve curve) {
        return new Symptoms(
                number,
                Measurements.of(pair, curve),
                new Fingerprint(pair),
                Flip.fit(pair),
                Shift.fit(pair),
                RayOffset.fit(pair),
                ContactShadows.measure(pair));
    }
}
