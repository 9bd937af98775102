package orthant.jobs.store;

import java.io.Serializable;
import java.util.List;

/**
 * What a run is about. Its id begins with its time of starting, so ids sort by age.
 *
 * @param varied the parameters whose values tell its scenarios apart
 */
public record RunInfo(String id, String study, List<String> parameters, List<String> varied) implements Serializable {}
