export default { plugins: [`${process.env.MODULES}/remark-preset-lint-recommended/index.js`] };
