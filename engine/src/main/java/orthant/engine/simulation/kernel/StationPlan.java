package orthant.engine.simulation.kernel;

import java.util.List;
import orthant.engine.model.Station;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.statistics.StatCollector;

/**
 * What the kernel needs to build one station, or one of its replicas.
 *
 * @param name the name from which its random streams are made
 * @param collector that of all its visits
 * @param ranks the number of priorities that it tells apart
 * @param slots the servers that get slots of their own in the event list
 * @param plain whether customers are simply served by rank and in order, each by one server that then goes to the next
 * @param interrupts whether a customer in service may have to give way
 */
record StationPlan(
        Station station,
        String name,
        StatCollector collector,
        RandomStreams streams,
        int ranks,
        List<String> families,
        int slots,
        boolean plain,
        boolean interrupts) {}
