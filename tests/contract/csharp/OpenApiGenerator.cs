using System;
using System.IO;
using Axisfit.Api;
using Axisfit.Client;
using Axisfit.Model;
using Newtonsoft.Json.Linq;

class OpenApiGeneratorCalls : Calls
{
    string address;

    static void Main(string[] arguments) => new OpenApiGeneratorCalls { address = arguments[0] }.Run();

    protected override string Models => "Axisfit.Model";

    protected override object Calculate(object request)
    {
        var api = new CalculationsApi(address);
        if (request is AxisRequest) return api.AxisSizing((AxisRequest)request);
        if (request is GearheadRequest) return api.GearheadSizing((GearheadRequest)request);
        if (request is ActuatorRequest) return api.ActuatorLife((ActuatorRequest)request);
        if (request is CouplingRequest) return api.CouplingResonance((CouplingRequest)request);
        if (request is GuideRequest) return api.GuideLife((GuideRequest)request);
        if (request is MachineRequest) return api.MachineSizing((MachineRequest)request);
        return api.LoadCycle((LoadCycleRequest)request);
    }

    protected override object Gearhead(string model) => new CatalogApi(address).GetGearhead(model);

    protected override object Motor(string model) => new CatalogApi(address).GetMotor(model);

    protected override Stream CouplingBatch(Stream cases)
    {
        var configuration = new Configuration { BasePath = address };
        configuration.DefaultHeaders["Accept"] = "text/csv";
        return new CalculationsApi(configuration).Batch(new FileParameter(cases), "coupling-resonance").Content;
    }

    protected override JToken Refusal(Exception thrown)
    {
        var refusal = thrown as ApiException;
        return refusal == null ? null : JObject.Parse((string)refusal.ErrorContent);
    }
}
