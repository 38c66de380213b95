namespace Ackermann.Kinematics.Tests;

/// <summary>The base of the suites that every model passes.</summary>
public abstract class FamilyTests
{
    public static TheoryData<string> EveryModel => [.. Models.Names];

    private protected static void ForRigs(string model, Action<Rig, Random> check, int count = 100) =>
        ForSeeds(count, random => check(Models.Build(model, random), random));
}
