using System;
using System.IO;
using System.Net.Http;
using Axisfit;
using Newtonsoft.Json.Linq;

namespace Axisfit
{
    public partial class AxisfitClient
    {
        // Asks for a batch's answer as CSV.
        partial void PrepareRequest(HttpClient client, HttpRequestMessage request, string url)
        {
            if (!request.RequestUri.AbsolutePath.EndsWith("/v1/batch")) return;
            request.Headers.Accept.Clear();
            request.Headers.Accept.ParseAdd("text/csv");
        }
    }
}

class NSwagCalls : Calls
{
    AxisfitClient client;

    static void Main(string[] arguments) =>
        new NSwagCalls { client = new AxisfitClient(arguments[0], new HttpClient()) }.Run();

    protected override string Models => "Axisfit";

    protected override object Calculate(object request)
    {
        if (request is AxisRequest) return client.Axis_sizingAsync((AxisRequest)request).Result;
        if (request is GearheadRequest) return client.Gearhead_sizingAsync((GearheadRequest)request).Result;
        if (request is ActuatorRequest) return client.Actuator_lifeAsync((ActuatorRequest)request).Result;
        if (request is CouplingRequest) return client.Coupling_resonanceAsync((CouplingRequest)request).Result;
        if (request is GuideRequest) return client.Guide_lifeAsync((GuideRequest)request).Result;
        if (request is MachineRequest) return client.Machine_sizingAsync((MachineRequest)request).Result;
        // A trace's options come first, and JSON takes none of them.
        var method = Array.Find(typeof(AxisfitClient).GetMethods(), each => each.Name == "Load_cycleAsync");
        var values = Array.ConvertAll(method.GetParameters(), each => each.Name == "body" ? request : null);
        return ((System.Threading.Tasks.Task<LoadCycleResult>)method.Invoke(client, values)).Result;
    }

    protected override object Gearhead(string model) => client.Get_gearheadAsync(model).Result;

    protected override object Motor(string model) => client.Get_motorAsync(model).Result;

    protected override Stream CouplingBatch(Stream cases)
    {
        var file = new FileParameter(cases, "cases.csv", "text/csv");
        return client.BatchAsync(Calculation.CouplingResonance, null, null, null, file).Result.Stream;
    }

    protected override JToken Refusal(Exception thrown)
    {
        var refusal = thrown.InnerException as ApiException<Problem>;
        return refusal == null ? null : JObject.FromObject(refusal.Result);
    }
}
