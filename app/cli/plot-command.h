/* mediant-cli plot. */
#pragma once

/* Takes the arguments from "plot" on, and gives the exit status. */
int md_run_plot_command (int argc, char **argv);
