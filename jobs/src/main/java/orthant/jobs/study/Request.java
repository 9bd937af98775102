package orthant.jobs.study;

import java.util.Map;
import orthant.engine.method.Method;
import orthant.engine.method.Setting;

/**
 * A method as a study asks for it, in one scenario.
 *
 * @param label the name in results: the method's own, or the one that the file gave to these settings
 * @param options the options in force, defaults included, as JSON
 */
public record Request(String label, Method method, String options, Map<String, Setting> settings) {}
