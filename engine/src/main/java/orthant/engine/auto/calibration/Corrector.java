package orthant.engine.auto.calibration;

/** Turns a decomposition's figure into an estimate with a likely error. */
@FunctionalInterface
public interface Corrector {
    Corrector NONE = Quantity::uncorrected;

    Prediction apply(Quantity quantity);
}
