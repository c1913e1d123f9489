using System.Text;
using FarmTwin.Cli;
using FarmTwin.Cli.Output;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await CommandLine.Run(args, Terminal.OfConsole());
