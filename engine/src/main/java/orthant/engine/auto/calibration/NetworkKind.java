package orthant.engine.auto.calibration;

/** The kinds of network whose ranges are calibrated apart. */
public enum NetworkKind {
    OPEN,
    SHAPES,
    PRIORITIES,
    FAILURES,
    FABS,
    BUFFERS,
    CLOSED,
    MIXED,
    LOSSES
}
