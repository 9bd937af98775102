package orthant.engine.auto.calibration;

/** Turns a decomposition's figure into an estimate with a likely error. */
@FunctionalInterface
public interface Corrector {
    Corrector NONE = RawFigure::uncorrected;

    Prediction apply(RawFigure quantity);
}
