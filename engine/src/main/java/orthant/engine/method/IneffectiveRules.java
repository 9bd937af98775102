package orthant.engine.method;

import java.util.Arrays;
import java.util.List;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.StepRules;
import orthant.engine.text.Findings;

/** Names the keys of steps and stations that do nothing without another key, whatever else the model has. */
final class IneffectiveRules {
    private final Network network;
    private final Findings findings;

    private IneffectiveRules(Network network, Findings findings) {
        this.network = network;
        this.findings = findings;
    }

    static void check(Network network, Findings findings) {
        IneffectiveRules rules = new IneffectiveRules(network, findings);
        for (int j = 0; j < network.stations().size(); j++) {
            List<Step> here = Arrays.stream(network.stepsAt(j))
                    .mapToObj(network.steps()::get)
                    .toList();
            if (!here.isEmpty()) {
                rules.checkStation(network.stations().get(j), here);
            }
        }
        network.steps().stream()
                .filter(step -> !step.rules().equals(StepRules.NONE))
                .forEach(rules::checkStep);
    }

    private void note(boolean idle, String key, String why, String place) {
        if (idle) {
            findings.add(key + " %s has no effect, because " + why, "'" + place + "'");
        }
    }

    private void checkStation(Station station, List<Step> here) {
        String name = station.name();
        boolean interrupts = station.discipline() == Station.Discipline.PREEMPTIVE
                || (station.shifts() != null && !station.shifts().finishes());
        note(station.restarts() && !interrupts, "after_preemption at station", "nobody there loses a server", name);
        note(
                station.replicas() == 1 && station.balance() != Station.Balance.RANDOM,
                "balance at station",
                "it has one replica",
                name);
        note(
                !station.setups().equals(Setups.NONE)
                        && here.stream().map(network::familyOf).distinct().count() < 2,
                "after each server's first, a setup at station",
                "all who come there are of one family",
                name);
        note(
                station.setups().waitsForRun() && station.setups().leastRun() == 1,
                "wait_for_run at station",
                "it has no least_run",
                name);
    }

    private void checkStep(Step step) {
        StepRules rules = step.rules();
        Station station = network.stationOf(step);
        String name = step.name();
        boolean mayGiveUp = step.patience() != null || rules.fork() != null;
        boolean mayBeFull =
                station.capacity() != Station.UNLIMITED || !station.balking().isEmpty() || rules.fork() != null;
        note(!rules.ifGivesUp().isEmpty() && !mayGiveUp, "if_gives_up at step", "it has no patience", name);
        note(rules.workGoesOn() && step.patience() == null, "work_goes_on at step", "it has no patience", name);
        note(
                !rules.ifFull().isEmpty() && !mayBeFull,
                "if_full at step",
                "its station has no capacity and no balk",
                name);
        note(
                rules.maxTries() > 0
                        && rules.ifFull().isEmpty()
                        && rules.ifGivesUp().isEmpty(),
                "max_tries at step",
                "nobody tries again",
                name);
        note(
                rules.family() != null && station.setups().equals(Setups.NONE) && network.batchingOf(step) == null,
                "family at step",
                "its station has no batch and no setup",
                name);
        note(
                rules.priority() > 0 && !IneffectiveKeys.isRanked(station),
                "priority at step",
                "its station does not serve by priority",
                name);
        note(
                rules.weight() != 1 && (station.discipline() != Station.Discipline.SHARING || station.isDelay()),
                "weight at step",
                "its station does not share a server",
                name);
        note(
                rules.keepUntil() != null && station.isDelay(),
                "keep_until at step",
                "its station never runs out of servers",
                name);
        note(
                rules.joinsShortest()
                        && step.branches().stream()
                                        .filter(branch -> !branch.exits())
                                        .count()
                                < 2,
                "shortest_queue at step",
                "there is no choice of next steps",
                name);
    }
}
