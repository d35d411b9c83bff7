/** Set by `define` in angular.json. The production build removes the code that it guards. */
declare const DEBUG_LOGS: boolean;
