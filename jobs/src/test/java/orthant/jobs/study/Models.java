package orthant.jobs.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import orthant.engine.model.Network;
import orthant.jobs.io.BadInput;

/** Reads small documents for the readers' tests. */
final class Models {
    private Models() {}

    static Scenario own(String text) {
        return Study.parse("m.yaml", text).designs().get(0).own();
    }

    static Network network(String text) {
        return (Network) own(text).model();
    }

    /** Returns the message with which a document is refused. */
    static String refusal(String text) {
        BadInput fault = catchThrowableOfType(BadInput.class, () -> Study.parse("m.yaml", text));
        assertThat(fault).as(text).isNotNull();
        return fault.getMessage();
    }
}
