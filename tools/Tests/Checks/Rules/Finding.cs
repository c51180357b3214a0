namespace LedController.Checks;

/// <summary>One breach of a rule: which rule, in which type or method, and what to do about it.</summary>
public sealed record Finding(string Rule, string Where, string Problem)
{
    public override string ToString() => $"{Where}: {Problem} [{Rule}]";
}
