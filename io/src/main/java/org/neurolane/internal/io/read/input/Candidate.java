package org.neurolane.internal.io.read.input;

import org.neurolane.internal.io.read.recording.Event;

/**
 * An event or stored trial that may become a trial of the analysis.
 *
 * @param index its place among its run's events, which for an epoched run is the stored trial
 * @param origin its place among the events or trials of all runs
 * @param group empty where there are no groups
 */
record Candidate(int run, int index, int origin, Event event, String label, String group) {
    Candidate with(Event replacement) {
        return new Candidate(run, index, origin, replacement, label, group);
    }

    Candidate labelled(String newLabel, String newGroup) {
        return new Candidate(run, index, origin, event, newLabel, newGroup);
    }
}
