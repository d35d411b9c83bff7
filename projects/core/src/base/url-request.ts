/** What a tester adds to the URL to start the tools. It matches after a hash route too, as in `#/cart#trueline`. */
export const URL_REQUEST = /#trueline(?![\w-])/;
