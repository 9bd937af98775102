package orthant.engine.markov;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The law of a customer drawn from several streams, in proportion to their rates. */
public record MixtureCdf(List<Part> parts) implements CdfBounds {
    /** One stream's rate and law. */
    public record Part(double rate, CdfBounds curve) {}

    @Override
    public double lower(double time) {
        return average(curve -> curve.lower(time));
    }

    @Override
    public double upper(double time) {
        return average(curve -> curve.upper(time));
    }

    @Override
    public double tail(double time) {
        return average(curve -> curve.tail(time));
    }

    @Override
    public boolean isExact() {
        return parts.stream().allMatch(part -> part.curve().isExact());
    }

    private double average(ToDoubleFunction<CdfBounds> reading) {
        double sum = 0;
        double rates = 0;
        for (Part part : parts) {
            sum += part.rate() * reading.applyAsDouble(part.curve());
            rates += part.rate();
        }
        return sum / rates;
    }
}
