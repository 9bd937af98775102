package orthant.jobs.sensitivity;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters in order of their effect on a figure, in the shape of its JSON.
 *
 * @param value the figure at the parameters' own values
 * @param kind the kind of that figure, on which all the effects rest
 * @param draws the sample's count, or 0 if there are no Sobol indices
 * @param inputs by total Sobol index where there is one, and then by the size of the elasticity
 */
public record Ranking(
        String study,
        String estimate,
        String method,
        double value,
        String kind,
        int draws,
        List<Input> inputs,
        List<String> notes) {

    /** An effect, with its 95% interval if it is estimated from random numbers. */
    public record Effect(
            double value, @Nullable Double lower, @Nullable Double upper) {}

    /**
     * One parameter.
     *
     * @param elasticity the change in the figure's logarithm over that in the parameter's, from {@code from} to {@code to}
     * @param firstOrder the share of the figure's variance over the sample that the parameter causes alone
     * @param total that share, its interactions with the others included
     */
    public record Input(
            String parameter,
            double value,
            @Nullable Double from,
            @Nullable Double to,
            @Nullable Effect elasticity,
            @Nullable Effect firstOrder,
            @Nullable Effect total) {}
}
