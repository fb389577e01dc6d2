// The names that the probe has in the program. This module imports nothing, as it runs there too.

/** The function that each watched expression is passed through. */
export const WRAPPER = "$smallgen";

/** The variable that names the folder of the logs. */
export const FOLDER_VARIABLE = "SMALLGEN_PROFILE";
