module.exports = { rules: { "no-triple-curlies": true, "require-button-type": "warn" } };
