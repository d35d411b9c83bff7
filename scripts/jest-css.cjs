// A jest transform. Importing a style sheet gives its text, as it does in the build.
module.exports = { process: (css) => ({ code: `module.exports = ${JSON.stringify(css)};` }) };
