package orthant.jobs.plan.robust;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Kind;

/**
 * How a plan fares over a sample of uncertain parameters, in the shape of its JSON.
 *
 * @param met the draws in which it meets every target
 * @param shown those of them in which exact figures or a simulation show that
 * @param lower with {@code upper}, Wilson's 95% interval for the share among all possible draws
 * @param kind exact if every draw was decided by exact figures, and otherwise approximation
 * @param required the share that was asked for
 * @param each every draw, from the one with the most to spare
 */
public record Draws(
        int count,
        int met,
        int shown,
        double share,
        double lower,
        double upper,
        String kind,
        @Nullable Double required,
        List<Draw> each) {
    private static final double Z = 1.96;

    /** One draw: its parameters, whether the targets are met, and the figure of each, where it has one. */
    public record Draw(Map<String, Double> parameters, boolean met, List<@Nullable Double> values) {}

    static Draws of(List<Draw> each, int shown, Kind kind, @Nullable Double required) {
        int count = each.size();
        int met = (int) each.stream().filter(Draw::met).count();
        double centre = (met + Z * Z / 2) / (count + Z * Z);
        double half = Z * Math.sqrt((double) met * (count - met) / count + Z * Z / 4) / (count + Z * Z);
        return new Draws(
                count,
                met,
                shown,
                (double) met / count,
                Math.max(0, centre - half),
                Math.min(1, centre + half),
                kind.label(),
                required,
                each);
    }
}
