package orthant.jobs.convert.fab;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/** Converts the calendars of failures and of maintenance to the breakdowns of the tools that they are attached to. */
final class FabCalendars {
    private final Map<String, FabRow> failures;
    private final Map<String, FabRow> maintenance;
    private final List<FabRow> attachments;
    private final ModelFile model;

    FabCalendars(FabTables tables, Collection<ToolGroup> groups, ModelFile model) {
        this.model = model;
        failures = FabTables.by(
                "DOWNCALNAME",
                tables.optional(
                        "downcal.txt",
                        "DOWNCALNAME DOWNCALTYPE MTTFDIST MTTF MTTF2 MTTFUNITS MTTRDIST MTTR MTTR2 MTTRUNITS"));
        maintenance = FabTables.by(
                "PMCALNAME",
                tables.optional("pmcal.txt", "PMCALNAME PMCALTYPE MTBPM MTBPMUNITS MTTRDIST MTTR MTTR2 MTTRUNITS"));
        attachments = tables.optional("attach.txt", "CALNAME CALTYPE RESTYPE RESNAME");
        for (FabRow attachment : attachments) {
            if (groups.stream().noneMatch(group -> applies(attachment, group))) {
                throw attachment.fault("RESNAME", "no tool is of '" + attachment.text("RESNAME") + "'");
            }
        }
        if (attachments.isEmpty() && failures.size() + maintenance.size() > 0) {
            model.warn("failures and maintenance were left out, since no attach.txt says which tools have them");
        }
    }

    /** Returns each kind of outage of a group's tools. */
    List<FlowMap> breakdowns(ToolGroup group) {
        return attachments.stream()
                .filter(attachment -> applies(attachment, group))
                .map(attachment -> attachment.word("CALTYPE", "down", "pm").equals("down")
                        ? failure(attachment.lookUp("CALNAME", "calendar of failures", failures))
                        : maintenance(attachment.lookUp("CALNAME", "calendar of maintenance", maintenance), group))
                .toList();
    }

    private static boolean applies(FabRow attachment, ToolGroup group) {
        String column = attachment.word("RESTYPE", "stnfam", "stngrp").equals("stnfam") ? "STNFAM" : "STNGRP";
        return group.row.optional(column).equals(attachment.text("RESNAME"));
    }

    private static FlowMap failure(FabRow calendar) {
        calendar.word("DOWNCALTYPE", "mttf_by_cal");
        return outage(calendar.time("MTTFDIST", "MTTF", "MTTFUNITS"), repair(calendar), "calendar");
    }

    /** An interval by the calendar runs from one start to the next. */
    private FlowMap maintenance(FabRow calendar, ToolGroup group) {
        FabTime repair = repair(calendar);
        if (calendar.word("PMCALTYPE", "mtbpm_by_cal", "mtbpm_by_pieces").equals("mtbpm_by_cal")) {
            FabTime up = FabTime.fixed(calendar.minutes("MTBPM", "MTBPMUNITS") - repair.mean());
            if (up.mean() <= 0) {
                throw calendar.fault("MTBPM", "the interval must be longer than the maintenance");
            }
            return outage(up, repair, "calendar").with("after_job", "true");
        }
        model.warn("maintenance after so many wafers comes after the working time that they take on average,"
                + " at the orders' mix of products");
        return outage(FabTime.fixed(calendar.count("MTBPM") * group.minutesPerPiece()), repair, "busy")
                .with("after_job", "true");
    }

    private static FabTime repair(FabRow calendar) {
        return calendar.time("MTTRDIST", "MTTR", "MTTRUNITS");
    }

    private static FlowMap outage(FabTime up, FabTime repair, String clock) {
        return FlowMap.EMPTY.with("up", up.law()).with("repair", repair.law()).with("clock", clock);
    }
}
