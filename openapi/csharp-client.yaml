# For `openapi-generator-cli generate --config`.
generatorName: csharp
library: httpclient
additionalProperties:
  packageName: Axisfit
  targetFramework: net48
  supportsRetry: false  # So that it needs only Newtonsoft.Json.
  zeroBasedEnums: true  # A load's `type` has one value, which this makes its default.
typeMappings:
  decimal: double  # A figure may be past the range of a decimal.
schemaMappings:
  AnyLoad: Object  # The mechanisms do not derive from it.
  Assumption_value: Object  # The generated union reads a whole number as null.
globalProperties:
  apiDocs: false
  apiTests: false
  modelDocs: false
  modelTests: false
