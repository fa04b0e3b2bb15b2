package org.shadowfarm.analysis.bias;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shadowfarm.analysis.frames.Figures;

/** Holds a frame's symptoms against the limits, and names the fault that explains the most of what is wrong with it. */
final class Diagnosis {
    /** In standard deviations: a large set must not fail by chance. */
    private static final double SIGNIFICANT = 3;

    /** The share of the difference that a fault must explain. */
    private static final double CONVINCING = 0.5;

    /** A flip or another frame must set this many samples right, which chance does not. */
    private static final int FEWEST_SAMPLES = 40;

    /** In texels: how far the map alone can move a straight edge, all along its length. */
    private static final double TEXEL_ROUNDING = 0.5;

    /** From this many pixels per texel, the map's steps can account for a difference. */
    private static final double COARSE_TEXEL = 2;

    /** From this many, they are worth a notice even where the edges are within the limit. */
    private static final double NOTABLY_COARSE = 6;

    /** The usual metres from emitter to surface, for emitters that are up to 50 cm across. */
    private static final double NEAREST = 0.25;

    private static final double FARTHEST = 100;

    /** The share outside the shadow map that is worth a notice. */
    private static final double NOTABLY_OUTSIDE = 0.25;

    /** A fault, and the share of the disagreeing pixels that it accounts for. */
    private record Explanation(double explained, Finding finding) {}

    private final Symptoms frame;
    private final Measurements figures;
    private final Limits limits;
    private final double disagreement;

    private Diagnosis(Symptoms frame, Limits limits) {
        this.frame = frame;
        this.figures = frame.figures();
        this.limits = limits;
        this.disagreement = frame.fingerprint().disagreementWith(frame.fingerprint());
    }

    /** What fails or is worth a notice. The others are frames of the same trajectory. */
    static List<Finding> of(Symptoms frame, List<Symptoms> others, Limits limits) {
        return new Diagnosis(frame, limits).findings(others);
    }

    /** The likely cause of a difference that is no fault of the targets. */
    static Finding byCircumstance(Measurements figures, boolean fails, String symptom) {
        if (hasOddScale(figures)) {
            return new Finding(Cause.SCENE_SCALE, fails, symptom + ", and " + scale(figures));
        }
        if (figures.texelPixels() >= COARSE_TEXEL) {
            String texel = ", and a texel is about " + Figures.fixed(figures.texelPixels(), 1) + " px wide";
            return new Finding(Cause.COARSE_SHADOW_MAP, fails, symptom + texel);
        }
        return new Finding(Cause.UNEXPLAINED, fails, symptom);
    }

    private List<Finding> findings(List<Symptoms> others) {
        List<Finding> findings = new ArrayList<>();
        Stream.of(flip(), shift(), others.stream().flatMap(this::otherFrame))
                .flatMap(explanations -> explanations)
                .max(Comparator.comparingDouble(Explanation::explained))
                .map(Explanation::finding)
                .or(this::rayOffset)
                .or(this::lostContacts)
                .or(() -> symptomPast(limits).map(this::causeOf))
                .or(this::notableEdges)
                .ifPresent(findings::add);
        if (figures.outside() > Math.min(NOTABLY_OUTSIDE, limits.outside())) {
            String detail = "%s of the visible surface has no shadow map (limit %s)"
                    .formatted(Figures.percent(figures.outside()), Figures.percent(limits.outside()));
            findings.add(new Finding(Cause.OUTSIDE_FRUSTUM, figures.outside() > limits.outside(), detail));
        } else if (figures.validPixels() == 0) {
            findings.add(new Finding(Cause.NOTHING_IN_VIEW, false, "no pixel shows a surface inside the shadow map"));
        }
        if (hasOddScale(figures) && findings.stream().noneMatch(finding -> finding.cause() == Cause.SCENE_SCALE)) {
            findings.add(new Finding(Cause.SCENE_SCALE, false, scale(figures)));
        }
        return findings;
    }

    private Stream<Explanation> flip() {
        return ifConvincing(
                frame.flip().explained(),
                Cause.FLIPPED,
                "the target fits when it is turned " + frame.flip().how());
    }

    private Stream<Explanation> otherFrame(Symptoms other) {
        // A frame that shows next to nothing fits any target, and one that is nearly this one may round more luckily.
        if (other.fingerprint().validSamples() < frame.fingerprint().validSamples() / 2
                || figures.displacement() <= TEXEL_ROUNDING * figures.texelPixels()) {
            return Stream.empty();
        }
        double explained = 1 - frame.fingerprint().disagreementWith(other.fingerprint()) / disagreement;
        return ifConvincing(explained, Cause.OTHER_FRAME, "the target fits the features of frame " + other.number());
    }

    private Stream<Explanation> ifConvincing(double explained, Cause cause, String detail) {
        double removed = explained * disagreement * frame.fingerprint().validSamples();
        return explained >= CONVINCING && removed >= FEWEST_SAMPLES
                ? Stream.of(new Explanation(explained, new Finding(cause, true, detail)))
                : Stream.empty();
    }

    private Stream<Explanation> shift() {
        Shift shift = frame.shift();
        boolean isRounding = shift.parallel() && shift.length() <= TEXEL_ROUNDING * figures.texelPixels();
        if (shift.length() <= limits.shift() || isRounding || !isConvincing(shift.evidence())) {
            return Stream.empty();
        }
        String detail = "the target lies %s px to the %s and %s px %s (limit %s)"
                .formatted(
                        Figures.fixed(Math.abs(shift.right()), 1),
                        shift.right() < 0 ? "left" : "right",
                        Figures.fixed(Math.abs(shift.down()), 1),
                        shift.down() < 0 ? "up" : "down",
                        Figures.pixels(limits.shift()));
        return Stream.of(new Explanation(shift.explained(), new Finding(Cause.SHIFTED, true, detail)));
    }

    private Optional<Finding> rayOffset() {
        RayOffset offset = frame.rayOffset();
        if (offset.metres() <= limits.rayOffset()
                || offset.texels() <= TEXEL_ROUNDING
                || !isConvincing(offset.evidence())) {
            return Optional.empty();
        }
        String detail = "shadows lie as if the rays ended about %s above the surface (limit %s)"
                .formatted(Figures.metres(offset.metres()), Figures.metres(limits.rayOffset()));
        return Optional.of(new Finding(Cause.RAY_OFFSET, true, detail));
    }

    private Optional<Finding> lostContacts() {
        ContactShadows contact = frame.contactShadows();
        // A target that shows something else lacks these shadows too, along with all the others.
        boolean isLocal = symptomPast(Limits.DEFAULT).isEmpty() || contact.explained() >= CONVINCING;
        if (!isLocal || Math.min(1, contact.lost() - SIGNIFICANT * contact.uncertainty()) <= limits.contactLoss()) {
            return Optional.empty();
        }
        String detail = "the target lacks %s of the contact shadows (limit %s)"
                .formatted(Figures.percent(Math.min(1, contact.lost())), Figures.percent(limits.contactLoss()));
        return Optional.of(new Finding(Cause.RAY_OFFSET, true, detail));
    }

    private Optional<String> symptomPast(Limits most) {
        if (figures.displacement() > most.displacement()) {
            return Optional.of("edges lie %s apart (limit %s)"
                    .formatted(Figures.pixels(figures.displacement()), Figures.pixels(most.displacement())));
        }
        if (figures.mismatch() > most.mismatch()) {
            return Optional.of("%s of the pixels disagree away from edges (limit %s)"
                    .formatted(Figures.percent(figures.mismatch()), Figures.percent(most.mismatch())));
        }
        return Optional.empty();
    }

    private Finding causeOf(String symptom) {
        return figures.displacement() > 2 * soundDisplacement() && !hasOddScale(figures)
                ? new Finding(Cause.OTHER_FRAME, true, symptom + ", which no texel, shift or flip explains")
                : byCircumstance(figures, true, symptom);
    }

    private Optional<Finding> notableEdges() {
        String symptom = "edges lie " + Figures.pixels(figures.displacement()) + " apart";
        if (figures.displacement() > soundDisplacement()) {
            return Optional.of(new Finding(Cause.UNEXPLAINED, false, symptom + ", more than the texels account for"));
        }
        return figures.texelPixels() >= NOTABLY_COARSE
                ? Optional.of(byCircumstance(figures, false, symptom))
                : Optional.empty();
    }

    /** The most that sampling at pixel centres and the map's steps cause, with room to spare on real scenes. */
    private double soundDisplacement() {
        return 0.5 + 0.2 * figures.texelPixels();
    }

    private static boolean isConvincing(EdgeFit.Evidence evidence) {
        return evidence.explained() >= CONVINCING && evidence.significance() >= SIGNIFICANT;
    }

    private static boolean hasOddScale(Measurements figures) {
        return figures.validPixels() > 0
                && (figures.emitterDistance() < NEAREST || figures.emitterDistance() > FARTHEST);
    }

    private static String scale(Measurements figures) {
        return "the emitter is " + Figures.metres(figures.emitterDistance()) + " from what it lights";
    }
}
