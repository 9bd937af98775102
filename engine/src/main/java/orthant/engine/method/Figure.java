package orthant.engine.method;

import org.jspecify.annotations.Nullable;

/** A number that says what kind it is. Only an approximation may lack a range. */
public record Figure(
        double value, @Nullable Double lower, @Nullable Double upper, Kind kind) {
    public static Figure exact(double value) {
        return new Figure(value, value, value, Kind.EXACT);
    }

    public static Figure bounds(double lower, double upper) {
        return new Figure((lower + upper) / 2, lower, upper, Kind.BOUNDS);
    }

    public static Figure approximate(double value) {
        return new Figure(value, null, null, Kind.APPROXIMATION);
    }

    /** Returns this figure times a factor that is not negative. */
    public Figure times(double factor) {
        return new Figure(
                value * factor, lower == null ? null : lower * factor, upper == null ? null : upper * factor, kind);
    }

    /** Returns the sum, of the weaker kind. Ranges are added end to end, which holds however the errors are related. */
    public Figure plus(Figure other) {
        return new Figure(
                value + other.value,
                lower == null || other.lower == null ? null : lower + other.lower,
                upper == null || other.upper == null ? null : upper + other.upper,
                kind.compareTo(other.kind) >= 0 ? kind : other.kind);
    }
}
