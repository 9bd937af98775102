package orthant.jobs.store;

import java.io.Serializable;
import java.util.List;

/**
 * What a run is about. Its id begins with its time of starting, so ids sort by age.
 *
 * @param varied the parameters whose values tell its scenarios apart
 * @param labels the names of the texts that describe its scenarios, and change nothing in them
 */
public record RunInfo(String id, String study, List<String> parameters, List<String> varied, List<String> labels)
        implements Serializable {}
