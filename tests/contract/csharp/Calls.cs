// The calls that each generated client makes. No field is named here: the test gives the cases, as JSON.
using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

abstract class Calls
{
    protected abstract string Models { get; }
    protected abstract object Calculate(object request);
    protected abstract object Gearhead(string model);
    protected abstract object Motor(string model);
    protected abstract Stream CouplingBatch(Stream cases);
    protected abstract JToken Refusal(Exception thrown);

    Type Class(JToken each) => Type.GetType($"{Models}.{each["class"]}", true);

    // Sets only the properties that are given, as a caller would. A load is given without its `type`.
    object Make(JToken each)
    {
        var constructors = Class(each).GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        var shortest = constructors.OrderBy(constructor => constructor.GetParameters().Length).First();
        var made = shortest.Invoke(new object[shortest.GetParameters().Length]);
        foreach (var field in ((JObject)each["fields"]).Properties())
        {
            var name = field.Name.Replace("_", "");
            var property = Class(each).GetProperties().Single(p => p.Name.Replace("_", "").ToLower() == name);
            property.SetValue(made, name == "load" ? Make(field.Value) : field.Value.ToObject(property.PropertyType));
        }
        return made;
    }

    object OfItsSeries(JToken each) => JObject.FromObject(Gearhead((string)each["model"])).ToObject(Class(each));

    object Answer(JToken each)
    {
        var request = Make(each);
        try { return Calculate(request); }
        catch (Exception thrown) when (Refusal(thrown) != null) { return Refusal(thrown); }
    }

    // Reads cases.json, and writes what the client made of each answer to answers.json.
    protected void Run()
    {
        var cases = JObject.Parse(File.ReadAllText("cases.json"));
        var table = new MemoryStream(Encoding.UTF8.GetBytes((string)cases["table"]));
        var answers = new
        {
            calculations = cases["calculations"].Select(Answer).ToList(),
            gearheads = cases["gearheads"].Select(OfItsSeries).ToList(),
            motor = Motor((string)cases["motor"]),
            table = new StreamReader(CouplingBatch(table)).ReadToEnd(),
        };
        File.WriteAllText("answers.json", JsonConvert.SerializeObject(answers));
    }
}
