# One image for a silo and a gateway. From the repository's root: docker build -f deploy/Dockerfile -t farmtwin .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Silo --output /app/silo && dotnet publish src/Gateway --output /app/gateway

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app .
# The base image's user 'app', by number so that Kubernetes can tell that it is not root.
USER 1654
ENTRYPOINT ["dotnet"]
CMD ["gateway/FarmTwin.Gateway.dll"]
