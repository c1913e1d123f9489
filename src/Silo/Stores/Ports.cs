using System.Net;
using System.Net.NetworkInformation;

namespace FarmTwin.Silo.Stores;

internal static class Ports
{
    /// <summary>Orleans would share a port with another silo without a word. Port 0 stands for none.</summary>
    public static int RequireFree(IPAddress address, int port)
    {
        if (port > 0 && IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Contains(new(address, port)))
        {
            throw new IOException($"Port {port} on {address} is in use. Each silo needs ports of its own.");
        }

        return port;
    }
}
