using System.IO.Compression;
using System.Xml.Linq;
using LedController.Device;
using LedController.Device.Building;

namespace LedController.PcTests.Device;

public sealed class PackageTests : IDisposable
{
    private static readonly Checkout ThisCheckout = new(Repository.Root);

    private readonly FakeWorkbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void EachPackageOfThisCheckoutHasOneVersion() => Assert.Contains(new Package("nanoFramework.CoreLibrary", "1.17.11"), Package.Required(ThisCheckout));

    [Fact]
    public void TheNuspecDependsOnExactlyTheLibrarysPackages()
    {
        var dependencies = XDocument.Load(Repository.PathOf(LibraryPacker.Nuspec)).Descendants().Where(element => element.Name.LocalName == "dependency");

        Assert.Equal(Package.Of(ThisCheckout, DeviceProject.Drivers), dependencies.Select(element => new Package((string)element.Attribute("id")!, (string)element.Attribute("version")!)));
    }

    [Fact]
    public void TwoVersionsOfAPackageAreRefused()
    {
        _bench.Write("LedController.Tests/packages.config", """<packages><package id="Pwm" version="2.1.0" /></packages>""");

        _bench.AssertFailed(_bench.Offline("image"), "Pwm as 2.0.0 and 2.1.0");
    }

    [Theory]
    [InlineData("<packages>")]
    [InlineData("""<packages><package id="Pwm" /></packages>""")]
    [InlineData("""<packages><package id="../Pwm" version="1" /></packages>""")]
    public void ABrokenPackageListIsNamed(string text)
    {
        string path = _bench.Write("LedController.Tests/packages.config", text);

        _bench.AssertFailed(_bench.Offline("image"), path);
    }

    [Theory]
    [InlineData("Pwm.2.0.0/Pwm.2.0.0.nupkg")]
    [InlineData("pwm/2.0.0/pwm.2.0.0.nupkg")]
    public void TheOfflineFolderMayBeLaidOutAsNuGetLeavesIt(string place)
    {
        string moved = _bench.Write($"feed/{place}", "");
        File.Move(_bench.PathOf("feed/Pwm.2.0.0.nupkg"), moved, overwrite: true);

        Assert.Equal(0, _bench.Offline("image"));
        Assert.DoesNotContain(_bench.Calls, call => call.Arguments.Contains("restore"));
    }

    [Fact]
    public void WhatTheOfflineFolderLacksIsNamedEvenIfItWasUnpackedBefore()
    {
        Assert.Equal(0, _bench.Offline("image"));
        File.Delete(_bench.PathOf("feed/Pwm.2.0.0.nupkg"));

        _bench.AssertFailed(_bench.Offline("image"), "lacks the .nupkg files of Pwm.2.0.0\n");
    }

    [Fact]
    public void AMissingOfflineFolderIsNamed() => _bench.AssertFailed(_bench.Tool("image", "--packages", "nowhere"), "no package folder 'nowhere'");

    [Fact]
    public void AReplacedPackageIsUnpackedAfresh()
    {
        Assert.Equal(0, _bench.Offline("image"));
        _bench.AddPackage("Pwm.2.0.0", MadeUpAssembly.Pwm with { ExtraBytes = 1000 });

        Assert.Equal(0, _bench.Offline("image"));
        Assert.Contains("1572  bytes", _bench.Output);
    }

    [Fact]
    public void ADamagedPackageIsNamed()
    {
        string path = _bench.Write("feed/Pwm.2.0.0.nupkg", "<html>");

        _bench.AssertFailed(_bench.Offline("image"), $"cannot unpack {path}");
    }

    [Fact]
    public void APackageCannotWriteOutsideItsFolder()
    {
        using (ZipArchive package = ZipFile.Open(_bench.PathOf("feed/Pwm.2.0.0.nupkg"), ZipArchiveMode.Update))
        {
            package.CreateEntry("../outside.txt");
        }

        _bench.AssertFailed(_bench.Offline("image"), "cannot unpack");
        Assert.Empty(Directory.GetFiles(_bench.PathOf("."), "outside.txt", SearchOption.AllDirectories));
    }

    [Fact]
    public void PackagesAreDownloadedInExactVersionsAndOnlyOnce()
    {
        _bench.Programs = call =>
        {
            if (call.Arguments is ["restore", string project, ..])
            {
                Assert.Equal(["[1.0.0]", "[2.0.0]", "[3.0.100]"], XDocument.Load(project).Descendants("PackageDownload").Select(item => (string?)item.Attribute("Version")));
                Directory.Move(_bench.Feed, _bench.PathOf("artifacts/packages/downloaded/all"));
            }

            return (0, "");
        };

        Assert.Equal(0, _bench.Tool("image"));
        Assert.Equal(0, _bench.Tool("image"));
        Assert.Equal(["restore", "msbuild", "msbuild"], _bench.Calls.Select(call => call.Arguments[0]));
    }

    [Fact]
    public void WithoutTheRealPackagesThereIsOneErrorAndNoBuild()
    {
        _bench.Programs = _ => (1, "error NU1101: Unable to find package Pwm\nerror NU1101: Unable to find package Core");

        _bench.AssertFailed(_bench.Tool("image"), "needs the real nanoFramework packages", "Core.1.0.0, Pwm.2.0.0", "--packages DIR");
        Assert.Single(_bench.Calls);
        Assert.Contains("NU1101", File.ReadAllText(_bench.PathOf("artifacts/packages/Download.log")));
    }

    [Fact]
    public void TheLibraryIsPackedUnderItsAssemblysVersion()
    {
        Assert.Equal(0, _bench.Offline("pack"));

        Assert.Equal(["pack", _bench.PathOf(LibraryPacker.Nuspec), "--version", "1.2.3"], _bench.Calls[^1].Arguments[..4]);
        Assert.Contains("LedController.Drivers.1.2.3.nupkg", _bench.Output);
    }

    [Fact]
    public void ARefusedPackIsAFailure()
    {
        _bench.Programs = call => call.Arguments[0] == "pack" ? (1, "File not found") : (0, "");

        _bench.AssertFailed(_bench.Offline("pack"), "File not found");
    }
}
