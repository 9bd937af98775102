package orthant.engine.timevarying.network;

import java.util.Arrays;

/** What a station did in one cell of time. Arrays by step go by the step's position at the station. */
final class CellRecord {
    final int servers;

    /** The mean number present when the cell began. */
    final double before;

    // By step: the mean service that starts here; and sums over the cell.
    final double[] service;
    final double[] arrived;
    final double[] completed;
    final double[] queueArea;
    final double[] serviceArea;

    /** By step: the mean number present when the cell ended. */
    final double[] after;

    /** How much likelier an arrival is for each idle server, relative to when none is idle. */
    double pull;

    /** The mean time left of a service under way, when all servers are busy. */
    double residual;

    /** The share of those in service who lose their server as the cell begins. */
    double interrupted;

    /** The mean number who do so, given that anybody does. */
    double interruptedTogether;

    /** The time for which each number is present, from the number {@link #low} on. */
    double[] area = new double[0];

    int low;

    CellRecord(int servers, double before, double[] service) {
        this.servers = servers;
        this.before = before;
        this.service = service.clone();
        arrived = new double[service.length];
        completed = new double[service.length];
        queueArea = new double[service.length];
        serviceArea = new double[service.length];
        after = new double[service.length];
    }

    /** Returns the law of the number that an arrival finds, from {@link #low} on. */
    double[] found() {
        double[] law = new double[area.length];
        double total = 0;
        for (int i = 0; i < law.length; i++) {
            law[i] = area[i] * (1 + pull * Math.max(0, servers - low - i));
            total += law[i];
        }
        double sum = total;
        Arrays.setAll(law, i -> law[i] / sum);
        return law;
    }
}
