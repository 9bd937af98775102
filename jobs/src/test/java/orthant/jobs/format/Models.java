package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import orthant.engine.model.Network;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** Reads small documents for the readers' tests. */
public final class Models {
    private Models() {}

    public static Scenario own(String text) {
        return Study.parse("m.yaml", text).designs().get(0).own();
    }

    public static Network network(String text) {
        return (Network) own(text).model();
    }

    /** Returns the message with which a document is refused. */
    public static String refusal(String text) {
        BadInput fault = catchThrowableOfType(BadInput.class, () -> Study.parse("m.yaml", text));
        assertThat(fault).as(text).isNotNull();
        return fault.getMessage();
    }
}
