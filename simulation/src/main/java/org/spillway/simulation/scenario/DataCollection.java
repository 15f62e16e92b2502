package org.spillway.simulation.scenario;

/**
 * How the data come in. None of it depends on arms or outcomes, so none of it changes the truth.
 *
 * @param accrualDays over which the indexes enrol, at a steady rate
 * @param lagDays from enrolment to an outcome, give or take a quarter
 * @param loss the chance that an outcome is never measured
 * @param overlap the chance that a member is also named by the next index to enrol
 */
public record DataCollection(double accrualDays, double lagDays, double loss, double overlap) {
    /** A year of accrual, outcomes a month later, and nothing amiss. */
    public static final DataCollection FLAWLESS = new DataCollection(360, 30, 0, 0);

    private static final int MOST_DAYS = 7300;

    public DataCollection {
        SettingCheck.require(
                accrualDays >= 1 && accrualDays <= MOST_DAYS, "accrual-days", accrualDays, "1 to " + MOST_DAYS);
        SettingCheck.require(lagDays >= 0 && lagDays <= MOST_DAYS, "lag-days", lagDays, "0 to " + MOST_DAYS);
        SettingCheck.require(loss >= 0 && loss <= 1, "loss", loss, "0 to 1");
        SettingCheck.require(overlap >= 0 && overlap <= 1, "overlap-share", overlap, "0 to 1");
    }
}
