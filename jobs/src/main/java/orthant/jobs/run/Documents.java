package orthant.jobs.run;

import java.util.LinkedHashMap;
import java.util.Map;
import orthant.engine.text.JsonText;
import orthant.jobs.study.Study;
import orthant.jobs.yaml.Node;

/** The descriptions of a study's models that are stored with a run, so that its results can be traced to them. */
final class Documents {
    private static final int MOST_MODELS = 50;

    private Documents() {}

    /** Returns the first models as JSON that stands alone, each under the name {@code model:NAME}, and the source. */
    static Map<String, String> of(Study study) {
        Map<String, String> documents = new LinkedHashMap<>();
        study.designs().stream().limit(MOST_MODELS).forEach(design -> {
            Node alone = design.root()
                    .without("scenarios", "expect")
                    .with("name", new Node.Text(design.root().place(), design.name()));
            documents.putIfAbsent("model:" + design.name(), json(alone));
        });
        documents.putAll(StudySource.documents(study));
        return documents;
    }

    static String json(Node node) {
        if (node instanceof Node.Entries map) {
            return JsonText.object(map.values(), Documents::json);
        }
        if (node instanceof Node.Items list) {
            return JsonText.array(list.values().stream().map(Documents::json));
        }
        return JsonText.quote(((Node.Text) node).value());
    }
}
