namespace FarmTwin.Hosting;

/// <summary>The broker that records come from, and that alarms and references go to.</summary>
internal sealed record MqttSettings
{
    /// <summary>As mqtt://host:1883, or mqtts://host:8883 for TLS. Null for none.</summary>
    public string? Broker { get; init; }

    public string? Username { get; init; }

    public string? Password { get; init; }

    /// <summary>
    /// A PEM file of the authorities that may have issued the broker's certificate; null for the system's.
    /// </summary>
    public string? Authority { get; init; }

    /// <summary>With <see cref="Key"/>, the PEM files with which the twin shows who it is.</summary>
    public string? Certificate { get; init; }

    public string? Key { get; init; }

    /// <summary>
    /// The broker keeps records under this name while the twin is away. By default it is the twin's own.
    /// </summary>
    public string? ClientId { get; init; }

    public bool SendReferences { get; init; }
}

/// <summary>Where alarms are posted.</summary>
internal sealed record WebhookSettings
{
    /// <summary>With blanks between them.</summary>
    public string? Urls { get; init; }

    /// <summary>What they are signed with.</summary>
    public string? Secret { get; init; }
}
