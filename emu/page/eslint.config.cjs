const typescript = require("typescript-eslint");

const MARKUP = "Text from a rig, a file or a link must stay text: build nodes with ui/dom.ts.";

module.exports = typescript.config({
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
        eqeqeq: "error",
        "no-restricted-properties": [
            "error",
            ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
                property,
                message: MARKUP,
            })),
        ],
        "@typescript-eslint/no-confusing-void-expression": [
            "error",
            { ignoreArrowShorthand: true },
        ],
        "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
});
